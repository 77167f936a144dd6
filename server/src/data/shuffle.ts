import { type Cipher, createCipheriv, createHash, createHmac, createSecretKey, type KeyObject } from 'node:crypto';

const ROUNDS = 8;
const MOST_SALTS = 10_000;

/** The widest half that one block of AES makes noise for. */
const BLOCK_BITS = 60;

/** A keyed permutation of the numbers below any bound: a Feistel network over AES and HMAC-SHA-256. */
export class Shuffle {
  private readonly key: KeyObject;
  private readonly cipher: Cipher;
  private readonly salts = new Map<string, Buffer>();
  private readonly block = Buffer.alloc(16);

  constructor(key: Uint8Array) {
    this.key = createSecretKey(key);
    // Each block is used by itself, as a keyed function. A hash costs several times as much.
    this.cipher = createCipheriv('aes-256-ecb', this.hash('cipher'), null).setAutoPadding(false);
  }

  /** Each `tweak` gives another permutation. */
  of(value: bigint, bound: bigint, tweak: string): bigint {
    const bits = Math.ceil((bound - 1n).toString(2).length / 2);
    const lows = 1n << BigInt(bits);
    const highs = (bound + lows - 1n) / lows;
    const salt = this.saltOf(tweak);
    let result = value;
    // The network permutes a few more numbers than are wanted, so it is applied until one is below the bound.
    do {
      let high = result / lows;
      let low = result % lows;
      for (let round = 0; round < ROUNDS; round += 2) {
        high = (high + this.noise(salt, round, low, bits)) % highs;
        low = (low + this.noise(salt, round + 1, high, bits)) % lows;
      }
      result = high * lows + low;
    } while (result >= bound);
    return result;
  }

  private noise(salt: Buffer, round: number, half: bigint, bits: number): bigint {
    if (bits > BLOCK_BITS) {
      const seed = this.hash(`round ${round} ${salt.toString('hex')} ${half.toString(16)}`);
      const outputLength = Math.ceil(bits / 8) + 8;
      return BigInt(`0x${createHash('shake256', { outputLength }).update(seed).digest('hex')}`);
    }
    const { block } = this;
    block.writeBigUInt64BE(half);
    block.writeInt32BE(round, 8);
    block.writeInt32BE(0, 12);
    for (let at = 0; at < block.length; at++) block[at] = (block[at] ?? 0) ^ (salt[at] ?? 0);
    return this.cipher.update(block).readBigUInt64BE();
  }

  private saltOf(tweak: string): Buffer {
    let salt = this.salts.get(tweak);
    if (salt) return salt;
    if (this.salts.size >= MOST_SALTS) this.salts.clear();
    this.salts.set(tweak, (salt = this.hash(`tweak ${tweak}`)));
    return salt;
  }

  private hash(text: string): Buffer {
    return createHmac('sha256', this.key).update(text).digest();
  }
}
