import t from 'tap';
import { presentVersions, recordedVersions, unversionedChanges } from '../../scripts/contract/versions.ts';

const present = await presentVersions();

t.test('no table, entity or event has changed without its version', async (t) => {
  t.strictSame(unversionedChanges(recordedVersions(), present), []);
});

t.test('the check names each such change, and passes one that has a new version', async (t) => {
  const changed = structuredClone(present);
  changed.entities.fingerprints['what 0.1.0 folds to'] = 'other';
  changed['projection lots'].fingerprints['its tables'] = 'other';
  changed['event LotSorted'].fingerprints['its schema'] = 'other';
  changed['event LotHeld'] = { version: 99, fingerprints: { 'its schema': 'other' } };
  delete changed['event SalePicked'];
  t.strictSame(unversionedChanges(present, changed), [
    'entities changed in what 0.1.0 folds to: raise STATE_VERSION',
    'projection lots changed in its tables: raise its version',
    'event LotSorted changed in its schema: add a step to its upgrades, or one to postingUpgrades if the posting changed',
    'event SalePicked is gone, and journals still hold it',
  ]);
});
