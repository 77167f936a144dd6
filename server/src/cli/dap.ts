import { serveAdapter } from '../dap/adapter';
import { stopSignal } from './stop';

export async function dap(): Promise<void> {
  await serveAdapter(process.stdin, process.stdout, stopSignal(false));
  process.stdin.destroy();
}
