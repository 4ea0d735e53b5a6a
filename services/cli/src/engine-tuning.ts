// What a process that serves for a long time asks of V8.
import { executionAsyncResource } from 'node:async_hooks';
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

const LEAST_GROWTH_PERCENT = 40;
const LEAST_GROWTH_BYTES = 96 * 2 ** 20;
const REVIEW_EVERY_MS = 1000;

/**
 * On a large machine V8 lets the heap grow to four times what is in use before it collects. A large heap gets
 * far less. A small one gets a fixed amount, or a busy gateway would collect every two seconds.
 */
function limitHeapGrowth(): void {
  const old = getHeapSpaceStatistics().find(({ space_name }) => space_name === 'old_space');
  const percent = Math.round((100 * LEAST_GROWTH_BYTES) / (old?.space_used_size ?? Number.POSITIVE_INFINITY));
  setFlagsFromString(`--heap-growing-percent=${Math.max(LEAST_GROWTH_PERCENT, percent)}`);
}

const keptAlive: object[] = [];

export function tuneEngine(): void {
  limitHeapGrowth();
  setInterval(limitHeapGrowth, REVIEW_EVERY_MS).unref();
  // While the process is idle, V8 collects the shape of the object that `nextTick` makes. From then on each tick
  // takes three times as long, and every request has several. One such object that stays alive prevents that.
  process.nextTick(() => keptAlive.push(executionAsyncResource()));
}
