import { createHash, createHmac, createSecretKey, type KeyObject } from 'node:crypto';

const ROUNDS = 8;

/** A keyed permutation of the numbers below any bound: a Feistel network over HMAC-SHA-256. */
export class Shuffle {
  private readonly key: KeyObject;

  constructor(key: Uint8Array) {
    this.key = createSecretKey(key);
  }

  /** Each `tweak` gives another permutation. */
  of(value: bigint, bound: bigint, tweak: string): bigint {
    const bits = BigInt(Math.ceil((bound - 1n).toString(2).length / 2));
    const mask = (1n << bits) - 1n;
    let result = value;
    // The network permutes a few times more numbers than are wanted, so it is applied until one is below the bound.
    do {
      let [left, right] = [result >> bits, result & mask];
      for (let round = 0; round < ROUNDS; round++)
        [left, right] = [right, (left + this.noise(`${round} ${right.toString(16)} ${tweak}`, bits)) & mask];
      result = (left << bits) | right;
    } while (result >= bound);
    return result;
  }

  private noise(text: string, bits: bigint): bigint {
    const digest = createHmac('sha256', this.key).update(text).digest();
    if (bits <= 64n) return digest.readBigUInt64BE();
    const outputLength = Math.ceil(Number(bits) / 8);
    return BigInt(`0x${createHash('shake256', { outputLength }).update(digest).digest('hex')}`);
  }
}
