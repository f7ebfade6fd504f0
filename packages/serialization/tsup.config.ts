import { library } from '../../tooling/build/src/presets';

export default library(['index', 'node', 'internal', 'portable']);
