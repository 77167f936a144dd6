import type { Problem } from '../../text/diagnostic';
import type { ContractOptions } from '../definition';
import type { ContractReading } from '../import/contract';
import { canFit, type TopDownChoices } from './defaults';

const DEPTHS = [8, 6, 5, 4, 3, 2, 1, 0];

/**
 * Reads a contract with the user's options. If its records would not fit the runtime even with the least sizes, and the
 * user gave no depth, it is read at the greatest depth at which they do.
 */
export function fittedReading(
  read: (options: ContractOptions) => ContractReading | Problem,
  choices: Omit<TopDownChoices, 'contract'>,
): { reading: ContractReading | Problem; options: ContractOptions } {
  const attempt = (options: ContractOptions) => {
    const reading = read(options);
    const contract = 'message' in reading ? undefined : reading.contract;
    return { reading, options, fits: contract && canFit(contract, choices) };
  };
  const whole = attempt(choices.options ?? {});
  if (whole.fits !== false || whole.options.depth !== undefined) return whole;
  for (const depth of DEPTHS) {
    const cut = attempt({ ...whole.options, depth });
    if (cut.fits) return cut;
  }
  return whole;
}
