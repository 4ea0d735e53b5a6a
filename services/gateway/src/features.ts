import { assets } from './assets/asset-routes.ts';
import { loans } from './assets/loan-routes.ts';
import { audit } from './audit/routes.ts';
import { availability } from './availability/routes.ts';
import { corrections } from './corrections/routes.ts';
import { costing } from './costing/routes.ts';
import { epcis } from './epcis/routes.ts';
import { history } from './history/routes.ts';
import type { Feature } from './http/route.ts';
import { apiKeys } from './identity/api-key-routes.ts';
import { roles } from './identity/role-routes.ts';
import { signIn } from './identity/sign-in-routes.ts';
import { tenants } from './identity/tenant-routes.ts';
import { users } from './identity/user-routes.ts';
import { imports } from './imports/routes.ts';
import { barcodes } from './labels/barcode-routes.ts';
import { lots } from './lots/routes.ts';
import { masterData } from './master-data/routes.ts';
import { products } from './products/routes.ts';
import { purchasing } from './purchasing/routes.ts';
import { reports } from './reports/routes.ts';
import { reservations } from './reservations/routes.ts';
import { sales } from './sales/routes.ts';
import { settings } from './settings/routes.ts';
import { stock } from './stock/routes.ts';
import { webhooks } from './webhooks/routes.ts';

/** In the order of the API's description, where inventory comes first. */
export const features: readonly Feature[] = [
  products,
  stock,
  availability,
  reservations,
  masterData,
  purchasing,
  lots,
  sales,
  costing,
  corrections,
  assets,
  loans,
  barcodes,
  reports,
  imports,
  audit,
  history,
  epcis,
  webhooks,
  signIn,
  users,
  tenants,
  roles,
  apiKeys,
  settings,
];
