import type { VNode } from 'preact';
import { Page } from '../ui/page.tsx';

export function JournalView(): VNode {
  return <Page title="Journal" />;
}
