import { countRoutes } from '../counts/routes.ts';
import type { Feature } from '../http/route.ts';
import { periodRoutes } from './period-routes.ts';
import { reversalRoutes } from './reversal-routes.ts';

export const corrections: Feature = {
  tag: 'Reversals, counts and periods',
  description: 'Putting mistakes right without rewriting history, counting stock, and closing the books.',
  routes: [...reversalRoutes, ...countRoutes, ...periodRoutes],
};
