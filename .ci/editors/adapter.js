// Has the test client of VS Code's protocol library debug the family example through `hornbook dap`.
const assert = require('assert');
const path = require('path');
const { DebugClient } = require('@vscode/debugadapter-testsupport');

async function check() {
  const program = path.resolve('examples/family/family.pl');
  const line = require('fs').readFileSync(program, 'utf8').split('\n').findIndex(text => text.includes('parent(Parent, Grandchild)')) + 1;
  const client = new DebugClient(process.env.HORNBOOK, 'dap', 'hornbook');
  client.defaultTimeout = 60000;
  await client.start();
  await client.hitBreakpoint({ program, goal: 'grandparent(tom, Who)' }, { path: program, line });
  const { body } = await client.evaluateRequest({ expression: 'Parent', frameId: 1 });
  assert.strictEqual(body.result, 'Parent = bob');
  await Promise.all([client.stepBackRequest({ threadId: 1 }), client.assertStoppedLocation('step', { line: line - 1 })]);
  await client.setBreakpointsRequest({ source: { path: program }, breakpoints: [] });
  await Promise.all([client.continueRequest({ threadId: 1 }), client.waitForEvent('terminated')]);
  await client.stop();
  console.log('The debug client stopped, evaluated and stepped back.');
}

check().catch(failure => {
  console.error(failure);
  process.exit(1);
});
