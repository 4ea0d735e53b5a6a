import { changeSettings, Settings, SettingsEdit, settingsOf } from '@gudang/domain/settings/settings';
import { journalOf } from '@gudang/journal/names';
import { type Feature, route } from '../http/route.ts';

export const settings: Feature = {
  tag: 'Settings',
  description: "The tenant's time zone, currency and rules.",
  schemas: { Settings, SettingsEdit },
  routes: [
    route({
      method: 'GET',
      url: '/settings',
      summary: "The tenant's settings",
      access: 'signed-in',
      response: Settings,
      handle: (call) => call.readState(journalOf(call.tenant_id), settingsOf),
    }),
    route({
      method: 'PUT',
      url: '/settings',
      summary: "Change the tenant's settings; those left out stay as they are",
      refuses: ['INVALID_STATE'],
      access: 'settings:write',
      body: SettingsEdit,
      response: Settings,
      handle: (call, { body }) => call.execute(changeSettings(body)),
    }),
  ],
};
