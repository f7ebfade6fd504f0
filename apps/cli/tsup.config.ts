import { withCodeCache } from '../../tooling/build/src/code-cache';
import { program } from '../../tooling/build/src/presets';

const ENTRIES = ['bda', 'worker'];

export default withCodeCache(program(ENTRIES), ENTRIES);
