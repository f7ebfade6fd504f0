import { library } from '../../tooling/build/src/presets';

export default library(['index', 'internal', 'browser', 'portable', 'worker']);
