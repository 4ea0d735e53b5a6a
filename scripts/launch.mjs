// `gudang` in a clone. It runs in this very process, so that signals reach it.
import { build } from './bootstrap.mjs';

// npm passes on SIGINT and SIGTERM. Any other signal ends npm alone, and would leave this running unseen.
if (process.env.npm_lifecycle_event) {
  const parent = process.ppid;
  const stopIfOrphaned = () => {
    if (process.ppid !== parent) process.kill(process.pid, 'SIGHUP');
  };
  setInterval(stopIfOrphaned, 500).unref();
}

build();
await import('../dist/gudang.js');
