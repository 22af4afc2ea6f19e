# Renders articles in the order and with the options that Forem, DEV's software, uses. Redcarpet, Rouge, Rails' sanitizer
# and Liquid are the real ones. Forem's own steps are restated here from forem/forem: app/services/markdown_processor/,
# app/services/html/parser.rb, app/lib/redcarpet/, app/sanitizers/ and app/liquid_tags/. Where its versions differ, the
# stricter one counts. Reads a JSON array of texts, and prints one of { html } or { error }.
require 'cgi'
require 'json'
require 'liquid'
require 'rails-html-sanitizer'
require 'redcarpet'
require 'rouge'
require 'rouge/plugins/redcarpet'

EXTENSIONS = %i[autolink no_intra_emphasis fenced_code_blocks lax_html_blocks lax_spacing strikethrough tables footnotes]
TAGS = %w[
  a abbr b blockquote br center cite code col colgroup dd del dl dt em figcaption h1 h2 h3 h4 h5 h6 hr img kbd li mark ol p pre
  q rp rt ruby small source span strong sub sup table tbody td tfoot th thead time tr u ul video
]
ATTRIBUTES = %w[alt colspan controls href id loop name rel rowspan span src start title type value width]

class Renderer < Redcarpet::Render::HTML
  include Rouge::Plugins::Redcarpet

  def block_code(code, language) = super(code, language.to_s.downcase)
  def header(text, level) = "<h#{level}>\n  <a name=\"heading\" href=\"#heading\" class=\"anchor\">\n  </a>\n  #{text}\n</h#{level}>\n"
  def image(address, title, alt) = "<img src=\"#{address}\"#{" title=\"#{title}\"" if title} alt=\"#{alt}\"/>"

  def link(address, _title, text)
    picture = text.to_s[/<img[^>]*>/]
    return if !picture && text.to_s.match?(%r{<a\s.+/a>})

    address = "//#{address}" if address&.include?('.') && !address.match?(/\w:/)
    "<a href=\"#{address}\">#{picture || text}</a>"
  end
end

class Scrubber < Rails::Html::PermitScrubber
  def initialize(more_tags = [])
    super()
    self.tags = TAGS + more_tags
    self.attributes = ATTRIBUTES
  end

  def allowed_node?(node) = super || (node.name == 'div' && node['class'] == 'highlight' && node.parent.fragment?)

  def scrub_attributes(node)
    return if node['class'].to_s.include?('highlight') || (node.name == 'span' && node.parent.name == 'code')

    node.attribute_nodes.each { |attribute| attribute.value = attribute.value.gsub(/\{%|%\}/, '') }
    super
  end
end

def sanitize(html, more_tags = []) = Rails::Html::SafeListSanitizer.new.sanitize(html, scrubber: Scrubber.new(more_tags)).to_s

# The TeX is left for the test, which gives it to the real KaTeX.
class Katex < Liquid::Block
  def render(context)
    name = @markup.include?('inline') ? 'span' : 'div'
    "\n<#{name} class=\"katex-element\">\n  <span>#{CGI.escapeHTML(Nokogiri::HTML(super).at('body').text)}</span>\n</#{name}>\n"
  end
end

class Details < Liquid::Block
  def render(context)
    content = sanitize(Nokogiri::HTML(super).at('body').inner_html, %w[div iframe])
    "<details>\n  <summary>#{sanitize(@markup.strip)}</summary>\n  #{content}\n</details>\n"
  end
end

class Player < Liquid::Tag
  def render(_context) = "<iframe\n  src=\"#{@tag_name}:#{@markup.strip}\">\n</iframe>\n"

  def parse(_tokens)
    raise "Invalid #{@tag_name} id" unless @markup.strip.match?(@tag_name == 'youtube' ? /\A[\w-]{11}\z/ : /\A\d+\z/)
  end
end

{ 'katex' => Katex, 'details' => Details, 'youtube' => Player, 'vimeo' => Player }.each { |name, tag| Liquid::Template.register_tag(name, tag) }
Liquid::Variable.prepend(Module.new { def initialize(*) = raise('Liquid variables are disabled') })
Liquid::Raw.send(:remove_const, :FullTokenPossiblyInvalid)
Liquid::Raw.const_set(:FullTokenPossiblyInvalid, /\A(.*)\{%\s*(\w+)\s*%\}\z/m)

# Forem mends what it takes for front matter, wherever that stands.
def fix(text)
  rules = 0
  text
    .sub(/---.*?---/m) { |between| between.gsub(/(title|description): ?(.*)\n/, "\\1: \"\\2\"\n") }
    .gsub(/---.*?---/m) { |between| between.gsub(/^published: /i, 'published: ') }
    .gsub(/^---/) { (rules += 1) > 2 ? '--------' : '---' }
    .gsub(/\ntags:.*\n/) { |line| line.gsub(' #', ',').delete('#') }
    .gsub(/(?<!`)@_\w+_/) { |name| name.gsub('_') { '\_' } }
end

def prepare(text)
  raise 'The text opens with front matter' if text.match?(/\A\s*---/)
  raise 'Invalid markdown detected' if text.match?(%r{src=["'](data|&)|data:text/html[,;]}i)

  text = text.gsub(/!\[Image Description\]/i, '![ ]')
  text = text.gsub(/^( {16}|\t{4}).*/) { |line| line.gsub(/\[([^\]]*)\]\(([^)]*)\)/, '<a href="\2">\1</a>') }
  text = text.gsub(%r{^</?code>$}, "\n```\n") if text.match?(/^<code>$/) && !text.include?('<pre>')
  text.gsub(/[[:space:]]*(~~~|```).*?\1|``.+?``|`.+?`/m) do |code|
    hidden = code.gsub(/\{(% (?:end)?raw %)\}/, '{----\1----}')
    code.include?('```') ? "\n{% raw %}\n#{hidden}\n{% endraw %}\n" : "{% raw %}#{hidden}{% endraw %}"
  end
end

# Here every name is a user's, and every word between colons an emoji's. Each leaves an element for the test to find.
def finish(html)
  page = Nokogiri::HTML("<body>#{html}</body>")
  page.xpath('//ul/br', '//ol/br', '//li/br', '//a[@name="heading"]').each(&:remove)
  page.xpath('//text()[not(ancestor::code)]').each do |text|
    text.after('<g-emoji></g-emoji>') if text.content.match?(/:(?!\d\d?:)[\w+-]+:/)
    text.after('<a class="mentioned-user"></a>') if text.content.match?(/\B@[a-z0-9_-]/i) && !text.at_xpath('ancestor::a')
  end
  page.xpath('//p[not(normalize-space()) and not(*[not(self::br)])]').each(&:remove)
  page.at('body').inner_html(encoding: 'UTF-8', save_with: Nokogiri::XML::Node::SaveOptions::AS_HTML)
end

def render(text)
  markdown = Redcarpet::Markdown.new(Renderer.new(hard_wrap: true, filter_html: false), EXTENSIONS.to_h { |name| [name, true] })
  template = Liquid::Template.parse(sanitize(markdown.render(prepare(fix(text)))))
  { html: finish(markdown.render(template.render!)) }
rescue StandardError => e
  { error: e.message }
end

puts JSON.generate(JSON.parse($stdin.read.force_encoding('UTF-8')).map { |text| render(text) })
