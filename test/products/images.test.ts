import sharp from 'sharp';
import t from 'tap';
import { apiAt, productBody, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';

const { api, url, clock } = await startGudang(t);

const picture = (format) =>
  sharp({
    create: {
      width: 60,
      height: 40,
      channels: 3,
      background: 'red',
      noise: { type: 'gaussian', mean: 99, sigma: 50 },
    },
  })
    .toFormat(format)
    .toBuffer();

function form(fields, image?, field = 'image') {
  const data = new FormData();
  if (image) data.set(field, new Blob([image], { type: 'image/png' }), 'photo.png');
  for (const [name, value] of Object.entries(fields)) data.set(name, String(value));
  return data;
}

const fetchImage = (product, client = api) => client.get(product.image_url.replace('/api/v1', ''));

t.test('an image is served back unchanged, with the type of its content', async (t) => {
  for (const format of ['png', 'jpeg', 'gif', 'webp']) {
    const image = await picture(format);
    const product = await api.create('/products', form(productBody({ price: '0.10', min_stock: 7 }), image));
    hasFields(t, product, { price: 0.1, min_stock: 7 });
    const { bytes, headers } = await fetchImage(product);
    t.strictSame([headers.get('content-type'), bytes.equals(image)], [`image/${format}`, true]);
    t.equal(verdict(await fetchImage(product, apiAt(url))), '401 UNAUTHORIZED');
  }
});

t.test('a signed URL needs no token, fits one image, and expires', async (t) => {
  t.teardown(() => clock.set(undefined));
  const image = await picture('png');
  const product = await api.create('/products', form(productBody(), image));
  const other = await api.create('/products', form(productBody(), await picture('gif')));
  const fetchSigned = (path) => apiAt(url).get(path.replace('/api/v1', ''));
  const path = product.signed_image_url;
  t.ok((await fetchSigned(path)).bytes.equals(image));

  const imageId = ({ image_url }) => image_url.split('/').at(-1);
  const altered = [
    path.replace(imageId(product), imageId(other)),
    path.replace('expires=', 'expires=9'),
    path.replace(/&signature.*/, ''),
    `${path}%C3%A9`,
  ];
  for (const one of altered) t.equal(verdict(await fetchSigned(one)), '403 FORBIDDEN', one);

  clock.set(Date.now() + 2 * 3_600_000);
  t.equal(verdict(await fetchSigned(path)), '403 FORBIDDEN');
  t.equal(verdict(await fetchSigned((await api.read(`/products/${product.id}`)).signed_image_url)), '200');
  t.equal((await api.create('/products', productBody())).signed_image_url, null);
});

t.test('an update keeps, replaces or removes the image', async (t) => {
  const { id, image_url } = await api.create('/products', form(productBody(), await picture('png')));
  const update = (body) => api.must('PUT', `/products/${id}`, body);
  hasFields(t, await update(form({ name: 'Renamed' })), { name: 'Renamed', image_url });
  const replacement = await picture('jpeg');
  t.ok((await fetchImage(await update(form({}, replacement)))).bytes.equals(replacement));
  t.equal((await update({ remove_image: true })).image_url, null);
});

t.test('the image is part of what an idempotency key stands for', async (t) => {
  const [body, image, key] = [productBody(), await picture('png'), { 'idempotency-key': 'with-image' }];
  const first = await api.post('/products', form(body, image), key);
  t.equal((await api.post('/products', form(body, image), key)).text, first.text);
  t.equal(
    verdict(await api.post('/products', form(body, await picture('gif')), key)),
    '422 IDEMPOTENCY_KEY_REUSED',
  );
});

t.test('what is not a whole image is refused, and no product is made', async (t) => {
  const png = await picture('png');
  const fakes = {
    text: Buffer.from('not an image'),
    empty: Buffer.alloc(0),
    svg: Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"><script>1</script></svg>'),
    'PNG signature alone': Buffer.concat([png.subarray(0, 8), Buffer.from('<?php echo 1; ?>')]),
    'GIF signature alone': Buffer.from('GIF89a<script>alert(1)</script>'),
    'half a PNG': png.subarray(0, png.length / 2),
    tiff: await picture('tiff'),
  };
  const body = productBody();
  for (const [name, fake] of Object.entries(fakes)) {
    const response = await api.post('/products', form(body, fake));
    t.strictSame([response.status, Object.keys(response.body.error.details)], [422, ['image']], name);
  }
  t.equal(verdict(await api.post('/products', form(body, png, 'photo'))), '422 VALIDATION_ERROR');
  t.equal((await api.read(`/products/check-sku/${body.sku}`)).exists, false);
});

t.test('5 MiB is the limit', async (t) => {
  const png = await picture('png');
  const upload = (size) => api.post('/products', form(productBody(), Buffer.concat([png], size)));
  t.equal(verdict(await upload(5 << 20)), '201');
  t.equal(verdict(await upload((5 << 20) + 1)), '413 PAYLOAD_TOO_LARGE');
  t.equal(verdict(await upload(50 << 20)), '413 PAYLOAD_TOO_LARGE');
});
