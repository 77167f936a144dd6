import { setImmediate } from 'node:timers/promises';
import { excerpt } from '../../../text/prose';
import { didYouMean } from '../../../text/spelling';
import { clockOf } from '../../jes/clock';
import { explain, ownMessage, Unsupported } from '../../programs/utilities/report';
import { type Context, isUnsupported } from '../session';
import { CommandError, commandsOf, type CommandText, parametersOf, verbOf } from '../syntax';
import { OTHER_SERVICES, SERVICES } from './commands';
import { WITHOUT_INDEXES } from './entries';

/** Runs the commands between the margins of these lines, under IF, DO and SET, and gives MAXCC. */
export async function interpret(
  context: Context,
  cards: readonly string[],
  margins: [number, number],
): Promise<number> {
  const { print, session } = context;
  const { hour, minute, second, month, day, year } = clockOf(new Date());
  const time = `TIME: ${hour}:${minute}:${second}        ${month}/${day}/${year.slice(2)}     PAGE      1`;
  print('IDCAMS  SYSTEM SERVICES'.padEnd(66) + time, '1');
  let maxcc = await new Interpreter(context, commandsOf(cards, margins)).run();
  if (session.metUnsupported && maxcc < 12) {
    print(ownMessage('A command was not supported, so the step fails although MAXCC was reset.'), '0');
    maxcc = 12;
  }
  print(`IDC0002I IDCAMS PROCESSING COMPLETE. MAXIMUM CONDITION CODE WAS ${maxcc}`, '0');
  return maxcc;
}

const MAX_NESTING = 10;

/** For each comparison, whether it holds when the code is less, equal and greater. */
const COMPARISONS = new Map(
  Object.entries({
    'EQ =': '010',
    'NE ¬= ^=': '101',
    'GT >': '001',
    'LT <': '100',
    'GE >=': '011',
    'LE <=': '110',
  }).flatMap(([names, results]) => names.split(' ').map((name) => [name, results] as const)),
);

class Interpreter {
  private readonly codes = { LASTCC: 0, MAXCC: 0 };
  private cancelled = false;
  /** What has been read and listed, but not yet run. */
  private pending: string[] = [];

  constructor(
    private readonly context: Context,
    private readonly commands: Iterator<CommandText, undefined>,
  ) {}

  async run(): Promise<number> {
    try {
      for (let text; (text = this.next()) !== undefined;) await this.clause(text, true, 0);
      return this.codes.MAXCC;
    } catch (thrown) {
      if (!(thrown instanceof CommandError)) throw thrown;
      this.context.print(ownMessage(thrown.message), '0');
      this.context.print('IDC3207I REMAINDER OF COMMAND INPUT STREAM IGNORED');
      return 16;
    }
  }

  private get stopped(): boolean {
    return this.cancelled || this.codes.MAXCC >= 16;
  }

  private next(): string | undefined {
    while (this.pending.length === 0 && !this.stopped) {
      const { value } = this.commands.next();
      if (!value) break;
      value.lines.forEach((line, index) => this.context.print(` ${line}`.trimEnd(), index === 0 ? '0' : ' '));
      this.pending = splitAtElse(value.text);
    }
    return this.stopped ? undefined : this.pending.shift();
  }

  /** A clause that is not `active` is only read past. */
  private async clause(text: string, active: boolean, depth: number): Promise<void> {
    const [verb, rest] = verbOf(text);
    if (verb === 'IF') await this.decide(rest, active, depth + 1);
    else if (verb === 'DO' && depth > 0) await this.group(rest, active, depth);
    else if (['DO', 'THEN', 'ELSE', 'END'].includes(verb)) throw new CommandError(`${verb} is out of place.`);
    else if (text.trim() === '') return;
    else if (!active) this.context.print('IDC0204I PRECEDING COMMAND BYPASSED DUE TO CONDITION CODES', '0');
    else if (verb === 'SET') this.set(rest);
    else if (verb === 'CANCEL') this.cancelled = true;
    else this.setLast(await this.perform(verb, rest));
  }

  private async decide(text: string, active: boolean, depth: number): Promise<void> {
    if (depth > MAX_NESTING) throw new CommandError(`IF is nested more than ${MAX_NESTING} deep.`);
    const [, code, operator = '', number, then = ''] =
      /^\s*(LASTCC|MAXCC)\s*([A-Z]{2}|[¬^<>=]{1,2})\s*(\d+)\s+THEN\b(.*)$/is.exec(text) ?? [];
    const results = COMPARISONS.get(operator.toUpperCase());
    if (!code || !results) throw new CommandError('Write IF LASTCC or MAXCC, a comparison, a number and THEN.');
    const value = code.toUpperCase() === 'MAXCC' ? this.codes.MAXCC : this.codes.LASTCC;
    const holds = results[Math.sign(value - Number(number)) + 1] === '1';
    await this.clause(then, active && holds, depth);
    const following = this.next();
    if (following === undefined) return;
    const [verb, otherwise] = verbOf(following);
    if (verb === 'ELSE') await this.clause(otherwise, active && !holds, depth);
    else this.pending.unshift(following);
  }

  private async group(rest: string, active: boolean, depth: number): Promise<void> {
    if (rest.trim() !== '') throw new CommandError('The first command after DO goes on a new line, with no hyphen.');
    for (let text; (text = this.next()) !== undefined;) {
      if (verbOf(text)[0] === 'END') return;
      if (verbOf(text)[0] === 'DO') throw new CommandError('DO follows THEN or ELSE.');
      await this.clause(text, active, depth);
    }
    if (!this.stopped) throw new CommandError('DO has no END.');
  }

  private set(text: string): void {
    const [, code, number] = /^\s*(LASTCC|MAXCC)\s*(?:=|EQ)\s*(\d+)\s*(?:;.*)?$/is.exec(text) ?? [];
    if (!code) throw new CommandError('Write SET MAXCC = number or SET LASTCC = number.');
    if (code.toUpperCase() === 'MAXCC') this.codes.MAXCC = Math.min(Number(number), 16);
    else this.setLast(Math.min(Number(number), 16));
  }

  private setLast(code: number): void {
    this.codes.LASTCC = code;
    this.codes.MAXCC = Math.max(this.codes.MAXCC, code);
  }

  private async perform(verb: string, rest: string): Promise<number> {
    const { print, session, signal } = this.context;
    await setImmediate();
    signal.throwIfAborted();
    const bypass = (...lines: string[]) => {
      for (const line of lines) print(line);
      print('IDC3202I ABOVE TEXT BYPASSED UNTIL NEXT COMMAND. CONDITION CODE IS 12');
      return 12;
    };
    try {
      if (['BLDINDEX', 'BIX'].includes(verb)) throw new Unsupported(`The command ${verb}`, WITHOUT_INDEXES);
      if (OTHER_SERVICES.includes(verb)) throw new Unsupported(`The command ${verb}`);
      const command = SERVICES.get(verb);
      if (!command) {
        const advice = `Commands are read from columns 2 to 72.${didYouMean(verb, SERVICES.keys())}`;
        return bypass(`IDC3219I VERB NAME '${excerpt(verb)}' UNKNOWN`, ownMessage(advice));
      }
      const code = await command(this.context, parametersOf(rest));
      if (code >= 12) print(`IDC3003I FUNCTION TERMINATED. CONDITION CODE IS ${code}`, '0');
      else print(`IDC0001I FUNCTION COMPLETED, HIGHEST CONDITION CODE WAS ${code}`, '0');
      return code;
    } catch (thrown) {
      session.metUnsupported ||= isUnsupported(thrown);
      if (thrown instanceof CommandError)
        return bypass(
          ...(thrown.keyword ? [`IDC3211I KEYWORD '${thrown.keyword}' IS IMPROPER`] : []),
          ownMessage(thrown.message),
        );
      for (const line of explain(thrown)) print(line);
      print('IDC3003I FUNCTION TERMINATED. CONDITION CODE IS 12', '0');
      return 12;
    }
  }
}

/** ELSE may follow its THEN clause in the same command. */
function splitAtElse(text: string): string[] {
  const starts = [...text.matchAll(/'[^']*'|\([^()]*\)|(?<=\s)(ELSE)(?=\s|$)/gi)].filter(([, word]) => word);
  const cuts = [0, ...starts.map(({ index }) => index)];
  return cuts.map((start, index) => text.slice(start, cuts[index + 1]).trim()).filter((piece) => piece !== '');
}
