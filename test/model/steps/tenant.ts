import { ZONES } from '../rules/books.ts';
import { archive, changeCurrency, recodeUnit } from '../rules/tenant.ts';

function recordsOf(books) {
  return [...books.warehouses, ...books.suppliers, ...books.customers, ...books.grades, books.item_type];
}

function changeOfSettings(body) {
  return { method: 'PUT', path: '/settings', body, answers: body };
}

export const tenantSteps = {
  'change the zone': {
    weight: 3,
    reaches: ['accepted'],
    plan(books, draw) {
      books.zone = draw.oneOf(Object.keys(ZONES));
      return changeOfSettings({ timezone: books.zone });
    },
  },

  'change strictness': {
    weight: 3,
    reaches: ['accepted'],
    plan(books) {
      books.is_strict = !books.is_strict;
      return changeOfSettings({ strict_backdating: books.is_strict });
    },
  },

  'change the currency': {
    weight: 1,
    reaches: ['accepted', 'once closed'],
    plan(books, draw) {
      changeCurrency(books, draw.oneOf(['IDR', 'USD']));
      return changeOfSettings({ currency: books.currency });
    },
  },

  'recode the unit': {
    weight: 1,
    reaches: ['accepted', 'in use'],
    plan(books, draw) {
      recodeUnit(books, draw.oneOf(['kg', 'KG', 'g']));
      return { method: 'PUT', path: books.unit.path, body: { code: books.unit.code } };
    },
  },

  rename: {
    weight: 3,
    reaches: ['accepted'],
    plan(books, draw) {
      const record = draw.oneOf(recordsOf(books));
      record.name = `${record.code} no. ${draw.between(1, 99)}`;
      return { method: 'PUT', path: record.path, body: { name: record.name } };
    },
  },

  archive: {
    weight: 4,
    reaches: ['accepted', 'a warehouse', 'holds stock', 'holds products', 'goods in transit'],
    plan(books, draw) {
      const record = draw.oneOf(draw.chance(50) ? books.warehouses : recordsOf(books));
      archive(books, record);
      const success = books.warehouses.includes(record) ? 'a warehouse' : 'accepted';
      return { method: 'DELETE', path: record.path, success };
    },
  },

  restore: {
    weight: 5,
    reaches: ['accepted'],
    plan(books, draw) {
      const record = draw.oneOf(recordsOf(books).filter(({ is_archived }) => is_archived));
      if (!record) return undefined;
      record.is_archived = false;
      return { method: 'PATCH', path: `${record.path}/restore` };
    },
  },
};
