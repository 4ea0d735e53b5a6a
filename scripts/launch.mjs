// `gudang` in a clone. It runs in this very process, so that signals reach it.
import { build } from './bootstrap.mjs';

build();
await import('../dist/gudang.js');
