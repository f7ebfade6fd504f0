import { inlineZstd } from '../../tooling/build/src/inline-zstd';
import { library } from '../../tooling/build/src/presets';

await inlineZstd('src/generated/zstd.ts');

export default library(['index', 'node', 'internal', 'portable']);
