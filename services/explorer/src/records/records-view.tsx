import type { VNode } from 'preact';
import { Page } from '../ui/page.tsx';

export function RecordsView(): VNode {
  return <Page title="Records" />;
}
