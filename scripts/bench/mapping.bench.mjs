import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cli, loadLibrary } from '../measure/library.mjs';
import { Refusal, run } from '../setup/programs.mjs';
import { figure, median, milliseconds, row, timesOf } from './timing.mjs';

export async function bench(scratch) {
  console.log('\nferrite service map, whole process');
  const time = async (args) => {
    const once = (turn) => run(process.execPath, [cli, ...args(turn)], { cwd: scratch, stdio: 'ignore' });
    return figure(median(await timesOf(5, once)), 'ms');
  };
  const numbers = Array.from({ length: 1000 }, (_, index) => index);
  const fields = numbers.map((number) => `           05  CUST-AMT-${number} PIC X(5).\n`);
  const elements = numbers.map((number) => `<customerAmount${number}>x</customerAmount${number}>`);
  writeFileSync(join(scratch, 'WIDE.cpy'), `       01  WIDE.\n${fields.join('')}`);
  writeFileSync(join(scratch, 'wide.xml'), `<wide>${elements.join('')}</wide>`);
  const map = (turn) => ['service', 'map', `Wide${turn}.mapping.json`];
  const baseline = `ferrite check of the record ${await time(() => ['check', 'WIDE.cpy'])}`;
  const sides = ['--contract', 'wide.xml', '--source', 'WIDE.cpy'];
  row('matching 1,000 fields both ways', await time((turn) => [...map(turn), ...sides]), baseline);
  row('checking those links', await time(() => map(1)), baseline);
  await benchWizard(scratch);
}

async function benchWizard(scratch) {
  console.log('\nThe top-down wizard, on a message of 3,000 elements');
  const elements = (count, type) =>
    Array.from(
      { length: count },
      (_, index) => `<element name="${type.at(-1)}${index}" type="${type}" minOccurs="0"/>`,
    );
  const type = (name, content) => `<complexType name="${name}"><sequence>${content.join('')}</sequence></complexType>`;
  const types = type('Party', elements(49, 'string')) + type('Payment', elements(59, 't:Party'));
  const namespaces = 'xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t"';
  const contract = join(scratch, 'Payment.xsd');
  writeFileSync(contract, `<schema ${namespaces}><element name="Pay" type="t:Payment"/>${types}</schema>`);

  const { ServiceWizard, workspaceFor } = loadLibrary('ide/service-wizard', 'cli/surroundings');
  const wizard = new ServiceWizard({ workspace: workspaceFor([]), roots: () => [pathToFileURL(scratch).href] });
  const review = (settings) => {
    const { problems } = wizard.review({ origin: pathToFileURL(contract).href, settings, fields: {} });
    if (problems.length > 0) throw new Refusal(problems[0].message);
  };
  const baseline = `opening it ${figure(await milliseconds(() => review({})), 'ms')}`;
  const time = async (settingsAt) => figure(median(await timesOf(5, (turn) => review(settingsAt(turn)))), 'ms');
  row('a change of name', await time((turn) => ({ name: `Pay${turn}` })), baseline);
  row('a change of size', await time((turn) => ({ 'sizes.text': `4${turn}` })), baseline);
}
