import type { VNode } from 'preact';
import { Page } from '../ui/page.tsx';

export function TimeView(): VNode {
  return <Page title="Time" />;
}
