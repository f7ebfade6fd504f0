import { forBrowsers, program } from '../../tooling/build/src/presets';

export default [{ ...program(['index', 'worker']), clean: ['!browser/**'] }, forBrowsers('browser')];
