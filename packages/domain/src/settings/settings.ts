import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent } from '../kernel/event.ts';
import { invalid } from '../kernel/refusal.ts';
import { defineEntity, type State } from '../kernel/state.ts';
import { dayOf, isTimeZone } from '../values/calendar.ts';
import { changesTo } from '../values/changes.ts';
import { Decimal, Shape, Text } from '../values/fields.ts';

export const Settings = Shape({
  timezone: Text(1, 64, { description: 'An IANA time zone. Plain dates are days in it.' }),
  currency: Text(3, 3, { pattern: '^[A-Z]{3}$', 'x-message': 'must be three capital letters, such as IDR' }),
  over_receipt_percent: Decimal(
    { places: 2, sign: 'not-negative' },
    { description: 'How much more than was ordered a receipt may accept.' },
  ),
  strict_backdating: Type.Boolean({
    description: 'Also refuse a backdated movement that would leave any day below zero.',
  }),
});
export type Settings = Static<typeof Settings>;

export const SettingsEdit = Type.Partial(Settings, { additionalProperties: false });

export const DEFAULT_SETTINGS: Settings = {
  timezone: 'UTC',
  currency: 'IDR',
  over_receipt_percent: '0',
  strict_backdating: false,
};

export const ChosenSettings = defineEntity<Partial<Settings>>('settings');

export function settingsOf(state: State): Settings {
  return { ...DEFAULT_SETTINGS, ...state.get(ChosenSettings, '') };
}

export function todayOf(state: State, now: string): string {
  return dayOf(now, settingsOf(state).timezone);
}

export function refuseUnknownZone(timezone: string | undefined): void {
  if (timezone !== undefined && !isTimeZone(timezone)) {
    throw invalid({ timezone: ['must be an IANA time zone, such as Asia/Jakarta'] });
  }
}

export function refuseFutureDay(state: State, now: string, field: string, day: string): void {
  const { timezone } = settingsOf(state);
  const today = dayOf(now, timezone);
  if (day > today) throw invalid({ [field]: [`must not be in the future: it is ${today} in ${timezone}`] });
}

export const SettingsChanged = defineEvent({
  type: 'SettingsChanged',
  schema: Shape(
    { old_values: SettingsEdit, new_values: SettingsEdit },
    { description: "The tenant's settings changed." },
  ),
  evolve: (state, { data }) =>
    state.set(ChosenSettings, '', { ...state.get(ChosenSettings, ''), ...data.new_values }),
  answer: settingsOf,
});

export const changeSettings = defineCommand({
  action: 'updated',
  entity_type: 'settings',
  attempt: SettingsEdit,
  decide(wanted: Partial<Settings>, state): Decision<Settings> {
    refuseUnknownZone(wanted.timezone);
    const changes = changesTo<Settings>(settingsOf(state), wanted);
    return changes ? SettingsChanged.of(changes) : { unchanged: settingsOf(state) };
  },
});

export const settingsEvents = [SettingsChanged];
