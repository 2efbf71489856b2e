-- What Pandoc does to the book on the way from Markdown to Typst.

local function refuse(raw)
  if raw.format == "html" then
    error("The book would drop this HTML: " .. raw.text)
  end
end

local function curl_apostrophes(word)
  word.text = word.text:gsub("(%w)'", "%1’")
  return word
end

local function read_output(block)
  if block.classes[1] == "html-output" then
    return pandoc.read(block.text, "html").blocks:walk({ Str = curl_apostrophes })
  end
end

local function link_to_chapter(link)
  local lesson = link.target:match("^(%d%d%-[%w-]+)%.ipynb")
  if lesson then
    link.target = "#lesson-" .. lesson
    link.content:insert(1, pandoc.RawInline("typst", "#[]")) -- or "9. Your own class" would start a list
    return link
  end
end

-- Pandoc would lose an equation's number, and space these brackets and bars badly.
local function respell(formula)
  formula.text = formula.text
    :gsub("\\tag{(.-)}", "\\qquad\\text{(%1)}")
    :gsub("\\[bB]ig([%(%[])", "\\left%1")
    :gsub("\\[bB]ig([%)%]])", "\\right%1")
    :gsub("\\[lr]vert", "|")
    :gsub("|(.-)|", "\\left|%1\\right|")
    :gsub("\\;", " ")
    :gsub("{,}", "\\text{,}")
  return formula
end

return {
  { RawBlock = refuse, RawInline = refuse, CodeBlock = read_output, Link = link_to_chapter, Math = respell },
}
