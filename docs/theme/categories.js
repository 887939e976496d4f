// A typedoc plugin. It requires a `@category` on every export, and makes the exceptions for `qd3d/q3`, which Apple's
// manual documents: its exports take their category from their folder, and its members need no summary.
import { Application, Comment, CommentTag, Converter, ReflectionKind } from 'typedoc';

const PORT_MODULE = 'qd3d/q3';

/** The category of each folder in `src/q3`. */
const PORT_CATEGORIES = {
  core: 'Objects and errors',
  scene: 'Scene',
  geometry: 'Geometries',
  view: 'Views',
  picks: 'Picking',
  files: 'Files',
  math: 'Mathematics',
  custom: 'Custom elements',
  extensions: 'Extensions',
  types: 'Types',
  constants: 'Constants',
};

function addCategory(reflection, content) {
  const documented = reflection.signatures?.[0] ?? reflection;
  (documented.comment ??= new Comment()).blockTags.push(new CommentTag('@category', content));
}

function categorizeByFolder(reflection) {
  const path = reflection.project.getSymbolIdFromReflection(reflection)?.packagePath ?? '';
  const text = PORT_CATEGORIES[/^src\/q3\/(\w+)\//.exec(path)?.[1]];
  if (text) addCategory(reflection, [{ kind: 'text', text }]);
}

/** Gives a name that a second module exports too the category of its declaration. */
function categorizeReExport(reference) {
  const target = reference.getTargetReflectionDeep();
  const tag = (target.comment ?? target.signatures?.[0].comment)?.getTag('@category');
  if (tag) addCategory(reference, tag.content);
}

export function load(app) {
  const { converter, logger, options } = app;
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    project.getChildByName([PORT_MODULE]).children.forEach(categorizeByFolder);
    project.getReflectionsByKind(ReflectionKind.Reference).forEach(categorizeReExport);
  });

  app.on(Application.EVENT_VALIDATE_PROJECT, (project) => {
    for (const module of project.getChildrenByKind(ReflectionKind.Module)) {
      const others = module.categories?.find(({ title }) => title === options.getValue('defaultCategory'));
      for (const child of (module.categories ? others?.children : module.children) ?? []) {
        logger.validationWarning(`${child.getFriendlyFullName()} has no @category`);
      }
    }
  });

  // Typedoc can exempt a package or a single name from `notDocumented`, but not a module.
  const warn = logger.validationWarning.bind(logger);
  logger.validationWarning = (message, ...rest) => {
    const isExempt = message.startsWith(`${PORT_MODULE}.`) && message.endsWith('does not have any documentation');
    if (!isExempt) warn(message, ...rest);
  };
}
