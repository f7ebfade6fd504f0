import { JOBS } from './jobs';

const [name, ...args] = JSON.parse(process.argv[2]) as [keyof typeof JOBS, ...never[]];
const job = JOBS[name] as (...values: never[]) => unknown;
console.log(JSON.stringify(await job(...args)));
