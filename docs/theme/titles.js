// A typedoc plugin. It names each page of the manual by its heading, and links every page to the examples.
import { Converter, JSX } from 'typedoc';

export function load({ converter, renderer }) {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const page of project.documents ?? []) {
      const markdown = page.content.map((part) => part.text).join('');
      page.frontmatter.title = page.name = /^# (.*)/.exec(markdown)[1].replaceAll('`', '');
    }
  });
  renderer.hooks.on('sidebar.begin', (context) =>
    JSX.createElement('a', { class: 'examples', href: context.relativeURL('../index.html') }, '← Examples'),
  );
}
