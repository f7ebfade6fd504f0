import { program } from '../../tooling/build/src/presets';

export default program(['index', 'worker']);
