import { AnalystLoginEvents } from './analytics/logins.ts';
import { loanEvents } from './assets/loan.ts';
import { assetEvents } from './assets/register.ts';
import { PeriodEvents } from './corrections/periods.ts';
import { ProductRevalued } from './costing/events.ts';
import { identityEvents } from './identity/events.ts';
import { importEvents } from './imports/load.ts';
import { type EventType, interpreterOf } from './kernel/event.ts';
import { kernelEvents } from './kernel/events.ts';
import { LabelPrinted } from './labels/labels.ts';
import { masterDataEvents } from './master-data/kinds.ts';
import { productEvents } from './products/events.ts';
import { ReservationReduced, reservationEvents } from './reservations/events.ts';
import { settingsEvents } from './settings/settings.ts';
import { stockEvents } from './stock/events.ts';
import { tradeEvents } from './trade/events.ts';
import { WebhookCreated, WebhookDeleted } from './webhooks/webhooks.ts';

export const eventTypes: readonly EventType[] = [
  ...kernelEvents,
  ...identityEvents,
  ...settingsEvents,
  ...productEvents,
  ...stockEvents,
  ProductRevalued,
  ...reservationEvents,
  ReservationReduced,
  ...masterDataEvents,
  ...tradeEvents,
  ...Object.values(PeriodEvents),
  LabelPrinted,
  ...assetEvents,
  ...loanEvents,
  ...importEvents,
  WebhookCreated,
  WebhookDeleted,
  ...Object.values(AnalystLoginEvents),
];

export const interpret = interpreterOf(eventTypes);

/** Raise this when an `evolve` changes what it stores: snapshots of other versions are not read. */
export const STATE_VERSION = 12;
