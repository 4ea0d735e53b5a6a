import { audit } from './audit/routes.ts';
import type { Feature } from './http/route.ts';
import { signIn } from './identity/sign-in-routes.ts';
import { products } from './products/routes.ts';
import { settings } from './settings/routes.ts';
import { stock } from './stock/routes.ts';

export const features: readonly Feature[] = [signIn, settings, products, stock, audit];
