// The peer of the server benchmark: a route that does nothing.
import Fastify from 'fastify';

const app = Fastify();
app.post('/v1/indexes/:name/locate', async () => ({}));
console.log(await app.listen({ host: '127.0.0.1', port: 0 }));
