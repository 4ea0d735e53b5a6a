import type { VNode } from 'preact';
import type { Address } from '../shell/address.ts';
import { RecordStory } from './record-story.tsx';
import { RecordList, SearchResults } from './search.tsx';

export function RecordsView(at: Address): VNode {
  const { q = '', kind } = at.query;
  if (at.what) return <RecordStory id={at.what.toLowerCase()} />;
  return q && !kind ? <SearchResults key={q} text={q} /> : <RecordList {...at} />;
}
