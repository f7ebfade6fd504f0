// npm runs this before it packs the root or installs it from a git URL. pnpm runs it after every install,
// the one that set-up starts included, and then there is nothing to do.
const underPnpm = process.env.BDA_SETTING_UP || process.env.npm_config_user_agent?.startsWith('pnpm');
if (!underPnpm) (await import('./set-up.js')).setUp({ types: true });
