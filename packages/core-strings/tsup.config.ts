import { inlineUnicode } from '../../tooling/build/src/inline-unicode';
import { library } from '../../tooling/build/src/presets';

await inlineUnicode('src/generated/unicode.ts');

export default library(['index', 'internal']);
