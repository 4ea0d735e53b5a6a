// Settings, periods, imports, labels and connections.
import type { Change } from './telling.ts';
import { type DataOf, date, fieldChanges, figure, record, say, type Tellers, text } from './words.ts';

function closedThrough({ previously, closed_through }: DataOf<'PeriodClosed'>): Change[] {
  const from = previously ? date(previously) : undefined;
  return [{ label: ['Closed through'], from, to: closed_through ? date(closed_through) : undefined }];
}

export const administrationTellers: Tellers = {
  SettingsChanged: ({ old_values, new_values }) => ({
    deed: ['changed the settings'],
    changes: fieldChanges(old_values, new_values),
  }),
  PeriodClosed: (data) => ({ deed: ['closed a period'], changes: closedThrough(data), remark: data.notes }),
  PeriodReopened: (data) => ({
    deed: ['reopened a closed period'],
    changes: closedThrough(data),
    remark: data.notes,
  }),
  FileImported: ({ kind, created, updated, unchanged }) => ({
    deed: say`imported a file of ${kind}: ${figure(created)} created, ${figure(updated)} updated and ${figure(unchanged)} unchanged`,
  }),
  OpeningBalanceLoaded: ({ quantity }) => ({
    deed: say`loaded an opening balance of ${figure(quantity)} from a file`,
  }),
  LabelPrinted: ({ entity_id, code, format }) => ({
    deed: say`made a ${format.toUpperCase()} label for ${record(entity_id)}, with the code ${text(code)}`,
  }),
  WebhookCreated: ({ origin, event_types }) => ({
    deed: say`added a webhook to ${text(origin)}, for ${text(event_types.join(', '))}`,
  }),
  WebhookDeleted: () => ({ deed: ['deleted a webhook'] }),
  AnalystLoginCreated: ({ login }) => ({ deed: say`made the SQL login ${text(login)} for an analyst` }),
  AnalystLoginRemoved: ({ login }) => ({ deed: say`removed the SQL login ${text(login)} of an analyst` }),
  NothingChanged: () => ({ deed: ['sent a command that found nothing to change'] }),
};
