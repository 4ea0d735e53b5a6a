// The search of /docs. Swagger UI's own looks only at tags, and minds the case.

/**
 * A plugin for Swagger UI, which runs in the browser. It keeps the operations that hold every word in their
 * method, path, summary or tag. The data is in Immutable.js collections.
 */
const PLUGIN = `() => ({
  fn: {
    opsFilter(groups, phrase) {
      const words = phrase.toLowerCase().split(/\\s+/);
      const matches = (entry, tag) => {
        const parts = [tag, entry.get('method'), entry.get('path'), entry.getIn(['operation', 'summary'])];
        const text = parts.join(' ').toLowerCase();
        return words.every((word) => text.includes(word));
      };
      return groups
        .map((group, tag) => group.update('operations', (all) => all.filter((one) => matches(one, tag))))
        .filter((group) => group.get('operations').size > 0);
    },
  },
  wrapComponents: {
    FilterContainer: (_original, { React }) => ({ layoutActions }) =>
      React.createElement('div', { className: 'wrapper' },
        React.createElement('input', {
          type: 'search',
          className: 'operation-search',
          placeholder: 'Search by path or summary',
          'aria-label': 'Search the operations',
          onChange: (event) => layoutActions.updateFilter(event.target.value),
        }),
      ),
  },
})`;

/** It runs before the page starts Swagger UI. As a preset, the plugin leaves the default plugins in place. */
export const SEARCH_SCRIPT = `{
  const standalone = SwaggerUIStandalonePreset;
  SwaggerUIStandalonePreset = [standalone, ${PLUGIN}];
}`;

export const SEARCH_STYLE = `.swagger-ui input.operation-search {
  width: 100%;
  margin: 0 0 12px;
  padding: 10px 12px;
  font-size: 16px;
}
.swagger-ui .info .markdown code, .swagger-ui .info .renderedMarkdown code { padding: 1px 4px; }
.swagger-ui .info li { line-height: 1.6; }`;
