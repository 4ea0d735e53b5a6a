import type { Business } from './business.ts';
import type { Caller } from './caller.ts';
import type { Deployment } from './deployment.ts';
import type { Random } from './random.ts';

/** What a fault has to work with. */
export interface Scene {
  deployment: Deployment;
  caller: Caller;
  business: Business;
  random: Random;
  /** Waits until this many more commands have been answered. */
  commands(count: number): Promise<void>;
}
