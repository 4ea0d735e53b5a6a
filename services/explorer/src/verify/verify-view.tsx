import type { VNode } from 'preact';
import { Page } from '../ui/page.tsx';

export function VerifyView(): VNode {
  return <Page title="Verify" />;
}
