import { readFileSync } from 'node:fs';
import type { Started } from '../processes.ts';

/** The most that the process has held since it started. Only Linux tells this. */
export function peakMemory_mb({ child }: Started): number {
  return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024;
}
