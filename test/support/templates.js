// Pieces of template code, each of which must be copied whole.
const fc = require("fast-check");
const { tagSoup } = require("./generate");

const PIECES = {
  "Django, Jinja, Twig, Liquid and Nunjucks": [
    '{{ a|join:",  " }}',
    "{{- a > b -}}",
    '{{ \'}}  <p>\' ~ "\\" }}" }}',
    "{{ {'a': {'b':  1}}|c }}",
    "{%+ if a  <b and\n    c == '%}  d' ~%}",
    "{# it's  <div>\n  </p> #}",
    "{% blocktrans with a=b %}\n  One  <b>{{ a }}</b>\n{% plural %}  Two{% endblocktrans %}",
    "{% blocktranslate trimmed %}a  b{%endblocktranslate%}",
    "{% trans n=1 %}\n  a\n{% pluralize %}\n  b\n{% endtrans %}",
    "{%- raw -%}\n  {{  <div> {% end %}\n{%- endraw +%}",
    "{% verbatim a %}{% endverbatim %}  {% endverbatim a %}",
    "{% comment %}  </div>{% endcomment %}",
    "{% highlight py %}\nif a:\n    b\n{% endhighlight %}",
    "{% filter markdown %}\n- a\n    - b\n{% endfilter %}",
    "{% liquid\n  # </p>\n  echo  a\n%}",
  ],
  "Handlebars and Mustache": [
    "{{{ a  b }}}",
    "{{~#if  a~}}",
    "{{> a  b}}",
    "{{! it's  <b> }}",
    "{{!-- }}  </div> --}}",
    "{{{{raw}}}}\n  {{a}}  <p>\n{{{{/raw}}}}",
    "{{#i18n}}a  b{{/i18n}}",
  ],
  Go: ["{{/* }}  </div> */}}", "{{- /* ' */ -}}", "{{ printf `}}\n  <p>` '\"' }}", "{{< a  b >}}"],
  "Vue and Angular": [
    "{{ a  <b ? `${c}` : d }}",
    "@if (a  <b; as c) {",
    "@for (a of b(')');\n   track a) {",
    "@defer {",
    "@let a = b +  ';';",
  ],
  PHP: [
    "<?php\n$a = $b->c(); // it's\n  echo $a;\n?>",
    '<?= \'?>  <p>\' . "\\" ?>" ?>',
    "<?php /* ?>  */ #[A('?>')]\n?>",
    "<?php echo <<<A\n  ?> it's\n  A;\n?>",
    '<?= "{$a["\'"]}  " ?>',
    "<? if ($a  > 1): ?>",
  ],
  "ERB, EJS and JSP": [
    "<%= a  > b -%>",
    "<%_ if (a  <b) { _%>",
    "<%# it's  </p> %>",
    '<%= "%>  <p>" %>',
    "<%-- <%= a %>  </div> --%>",
    '<%@ page  import="a" %>',
    '<c:out  value="${a["b"]}"/>',
  ],
  Razor: [
    "@* it's  </div> *@",
    '@{\n  var a = new List<string> { "}", @"\\""\n  }" }; // }\n}',
    "@foreach (var a in b) {\n  <p>It's @a</p>\n  @:  c\n}",
    '@Html.Raw("<p>  )")',
    "@await Html.PartialAsync(a,  b)",
  ],
};

const FRAGMENTS = `{{ }} {% %} {# #} <? ?> <% %> " ' = @ @{ } ( --- \${ <c:a`.split(" ");

/** Tag soup with whole pieces of code in it, or with `broken`, halves of them too. */
function templateSoup({ broken = true } = {}) {
  const whole = fc.constantFrom(...Object.values(PIECES).flat()).map((piece) => `\n${piece}\n`);
  const parts = [tagSoup(), whole, ...(broken ? [fc.constantFrom(...FRAGMENTS)] : [])];
  return fc.array(fc.oneof(...parts), { maxLength: 8 }).map((each) => each.join(""));
}

module.exports = { PIECES, templateSoup };
