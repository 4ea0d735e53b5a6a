import type { VNode } from 'preact';
import { Page } from '../ui/page.tsx';

export function ReportsView(): VNode {
  return <Page title="Reports" />;
}
