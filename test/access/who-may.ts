export const ROLES = ['superadmin', 'owner', 'admin', 'staff', 'cashier', 'courier', 'auditor', 'user'];

const OWNERS = 'superadmin owner';
const ADMINS = `${OWNERS} admin`;
const STOCK_READERS = `${ADMINS} staff cashier auditor`;

/** Who gets past each route's guard. Every route must match one line; the first that matches counts. */
export const WHO_MAY: [RegExp, string][] = [
  [
    /^POST \/auth\/(login|refresh|register|verify-email|forgot-password|reset-password)$/,
    `${ROLES.join(' ')} nobody`,
  ],
  [/^(POST \/auth\/(logout|switch-tenant)|GET \/auth\/me)$/, ROLES.join(' ')],
  [/^(GET|PUT|POST) \/users\/(profile|change-password)$/, ROLES.join(' ')],
  [/^(GET|PUT) (\/admin)?\/users\/\{id\}$/, ROLES.join(' ')],
  [/^GET \/(settings|names|tenants|tenants\/\{id\})$/, ROLES.join(' ')],
  [/^POST \/(tenants|admin\/permissions)$/, 'superadmin'],
  [/^GET (\/admin)?\/(users|roles|permissions|api-keys|tenants\/\{id\}\/members)/, `${OWNERS} auditor`],
  [/^(POST|PUT|DELETE) (\/admin)?\/(users|roles|api-keys|tenants\/|settings)/, OWNERS],
  [/^GET \/(events|webhooks)/, `${OWNERS} auditor`],
  [/ \/(webhooks|periods\/reopen)/, OWNERS],
  [/^GET \/periods/, ROLES.join(' ')],
  [/^GET \/(epcis|stock-counts)/, STOCK_READERS],
  [/^GET \/(availability|reservations|stock\/transfers)/, STOCK_READERS],
  [/^POST \/reservations/, `${ADMINS} cashier`],
  [/^POST \/(stock-counts|stock\/transfers)/, `${ADMINS} staff`],
  [/\/(reverse|periods\/close|costs|revalue)$/, ADMINS],
  [/^GET \/(asset|loans|barcode)/, ROLES.join(' ')],
  [/^POST \/loans(\/\{id\}\/(cancel|start|extend|return))?$/, ROLES.join(' ')],
  [/^\w+ \/(asset|loans)/, OWNERS],
  [/^GET \/reports\/export/, ROLES.join(' ')],
  [/^GET \/reports\/loans/, `${OWNERS} auditor`],
  [/^GET \/(reports|moment)/, `${ADMINS} auditor`],
  [/^GET \/dashboard/, STOCK_READERS],
  [/ \/imports\/assets/, OWNERS],
  [/ \/imports\/customers/, `${ADMINS} cashier`],
  [/ \/imports/, ADMINS],
  [/^GET \/suppliers/, `${ADMINS} auditor`],
  [/^GET \/customers/, `${ADMINS} cashier auditor`],
  [/^GET \/(purchases|receipts|purchase-returns|cost-corrections)/, `${ADMINS} staff auditor`],
  [/^GET \/sales/, `${STOCK_READERS} courier`],
  [
    /^GET \/(units|item-|warehouse|adjustment-reasons|lots|sorting-sessions|stock-adjustments)/,
    STOCK_READERS,
  ],
  [
    /^POST \/(receipts|sorting-sessions|products\/\{id\}\/print-label|lots\/\{id\}\/(transfer|regrade|print-label)|sales\/\{id\}\/confirm-picking)/,
    `${ADMINS} staff`,
  ],
  [/^\w+ \/(customers|sales)/, `${ADMINS} cashier`],
  [/^\w+ \/(suppliers|units|item-|warehouse|adjustment-reasons|purchase|lots|stock-adjustments)/, ADMINS],
  [/^GET \/audit-logs/, `${ADMINS} auditor`],
  [/^GET \/(products|images|stock\/history)/, STOCK_READERS],
  [/^PATCH \/products\/\{id\}\/restore$/, OWNERS],
  [/^(POST|PUT|DELETE) \/(products|stock\/(in|out|adjustment|batch))/, ADMINS],
];
