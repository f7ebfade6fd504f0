import { inlinePage } from '../../tooling/build/src/inline-page';
import { program } from '../../tooling/build/src/presets';

await inlinePage('page', 'src/generated/page.ts');

export default program(['server', 'worker']);
