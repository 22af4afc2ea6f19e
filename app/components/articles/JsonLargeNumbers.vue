<script setup lang="ts">
// The table is worked out when the site is built, by the parser that it describes.
const examples = [
  '9007199254740991',
  '9007199254740993',
  '1234567890123456789',
  '0.10000000000000000555',
  '1.50',
  '1e400',
].map(written => ({ written, returned: JSON.stringify(JSON.parse(written)) }))

const reviver = `const data = JSON.parse(text, (key, value, context) =>
  key === 'id' ? BigInt(context.source) : value)

const back = JSON.stringify(data, (key, value) =>
  typeof value === 'bigint' ? JSON.rawJSON(String(value)) : value)`
</script>

<template>
  <p>
    <code>JSON.parse</code> changes whole numbers above 9,007,199,254,740,991, and gives no error when it does. If an id
    can grow that large, send it as a string. If you can't change the sender, read the digits before they become a
    number.
  </p>

  <h2>What comes back</h2>
  <p>
    JSON puts no limit on a number's digits. JavaScript stores each number as a 64-bit float, which has 53 bits for
    them. Above 2<sup>53</sup> it can hold only every second whole number, then every fourth, and the parser takes the
    nearest. Here are six numbers after <code>JSON.parse</code> and <code>JSON.stringify</code>:
  </p>
  <table>
    <thead>
      <tr>
        <th>Written</th>
        <th>Comes back as</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ written, returned } in examples" :key="written">
        <td>
          <code>{{ written }}</code>
        </td>
        <td>
          <code>{{ returned }}</code>
        </td>
      </tr>
    </tbody>
  </table>
  <p>
    The third row is the one that hurts. A 64-bit database key has up to 19 digits, and the result still looks like a
    key. It just belongs to another row, or to none.
  </p>

  <h2>Send ids as strings</h2>
  <p>
    Nobody adds two ids together, so nothing is lost by quoting them. Money is safest as a string too, or as a whole
    number of cents. To learn whether you have the problem already, run <code>Number.isSafeInteger</code> on your ids
    after parsing.
  </p>

  <h2>When you can't change the sender</h2>
  <p>
    A plain reviver is too late, because the value that it gets is already rounded. Current engines pass it a third
    argument with the source text, and <code>JSON.rawJSON</code> writes digits back untouched:
  </p>
  <pre><code class="language-js">{{ reviver }}</code></pre>

  <h2>Check your formatter</h2>
  <p>
    A formatter that parses and prints again has the same fault, so tidying a response can change the very id that you
    are looking for. Paste <code>9007199254740993</code> into yours and look at the last digit. The
    <a href="/tools/json-formatter/">JSON formatter</a> on this site copies each number's text and never converts it.
  </p>
</template>
