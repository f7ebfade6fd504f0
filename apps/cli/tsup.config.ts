import { program } from '../../tooling/build/src/presets';

export default program(['bda', 'worker']);
