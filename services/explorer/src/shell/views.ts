import type { VNode } from 'preact';
import { JournalView } from '../journal/journal-view.tsx';
import { RecordsView } from '../records/records-view.tsx';
import { ReportsView } from '../reports/reports-view.tsx';
import { TimeView } from '../time/time-view.tsx';
import type { IconName } from '../ui/icon.tsx';
import { VerifyView } from '../verify/verify-view.tsx';
import type { Address } from './address.ts';

export interface View {
  path: string;
  name: string;
  icon: IconName;
  /** Any one of these is enough. */
  needs: string[];
  Content(address: Address): VNode;
}

/** A role starts at the first that it may see. */
export const VIEWS: View[] = [
  { path: 'time', name: 'Time travel', icon: 'clock', needs: ['reports:read'], Content: TimeView },
  { path: 'records', name: 'Records', icon: 'box', needs: ['assets:read'], Content: RecordsView },
  { path: 'journal', name: 'Journal', icon: 'list', needs: ['events:read'], Content: JournalView },
  { path: 'verify', name: 'Verify', icon: 'shield', needs: ['events:read'], Content: VerifyView },
  {
    path: 'reports',
    name: 'Reports',
    icon: 'chart',
    needs: ['reports:read', 'loans:read'],
    Content: ReportsView,
  },
];
