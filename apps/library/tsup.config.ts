import { bundledLibrary } from '../../tooling/build/src/presets';

export default bundledLibrary(['index', 'worker']);
