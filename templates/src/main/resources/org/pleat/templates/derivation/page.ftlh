<#macro prose text width=38><#t>
  <#list text.runs as run><#t>
    <#switch run.style.name()>
      <#on "PLAIN"><#list run.text?split("\n") as line>${line}<#sep><br></#list><#t>
      <#on "CODE"><code>${run.text}</code><#t>
      <#on "ALARM"><strong class="alarm">${run.text}</strong><#t>
      <#on "MATH"><#list run.formula.lines(width) as line><math>${line.mathMl?no_esc}</math></#list><#t>
    </#switch>
  </#list><#t>
</#macro>
<#function n value><#return value?string("0.##")></#function>
<#macro draw picture>
  <#if picture.width gt 0>
    <svg viewBox="0 0 ${n(picture.width)} ${n(picture.height)}" style="width: ${n(picture.width / 9.5)}em"><#t>
    <#list picture.patches as patch>
      <rect class="${patch.tone.name()?c_lower_case}" x="${n(patch.x)}" y="${n(picture.height - patch.y - patch.height)}" width="${n(patch.width)}" height="${n(patch.height)}"/><#t>
    </#list>
    <#list picture.curve>
      <polyline points="<#items as point>${n(point.x)},${n(picture.height - point.y)}<#sep> </#items>"/><#t>
    </#list>
    <#list picture.labels as label>
      <text x="${n(label.x)}" y="${n(picture.height - label.y + 2)}" text-anchor="${label.flushRight?then('end', 'middle')}">${label.text}</text><#t>
    </#list>
    </svg><#t>
  </#if>
</#macro>
<!DOCTYPE html>
<!-- ${banner}. It replaces this file when it runs again, unless this line is removed. -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title><@prose title/></title>
<style>
<#include "page.css" parse=false>
</style>
</head>
<body>
<header>
<h1><@prose title/></h1>
<p><@prose byline/></p>
<nav>
<#list blocks as block>
  <#if block.kind() == "Heading" && block.level == 1>
<a href="#part${block?index}"><@prose block.text/></a>
  </#if>
</#list>
</nav>
</header>
<main>
<#list blocks as block>
  <#switch block.kind()>
    <#on "Heading">
<h${block.level + 1} id="part${block?index}"><@prose block.text/></h${block.level + 1}>
    <#on "Paragraph">
<p><@prose block.text/></p>
    <#on "Alert">
<p class="alert" role="alert"><@prose block.text/></p>
    <#on "Equations">
      <#list block.broken() as lines>
<div class="equation"><div>
        <#list lines as line>
<math display="block"<#if line.indent gt 0> style="margin-left: ${line.indent}em"</#if>>${line.mathMl?no_esc}</math>
        </#list>
</div></div>
      </#list>
    <#on "Table">
<div class="wide"><table class="ruled">
<thead><tr><#list block.columns as column><th<#if column.numeric> class="numeric"</#if>><@prose column.title/></th></#list></tr></thead>
<tbody>
      <#list block.rows as row>
<tr><#list row as cell><#assign column = block.columns[cell?index]><td<#if column.numeric> class="numeric"</#if>><@prose cell 45 * column.share/></td></#list></tr>
      </#list>
</tbody>
</table></div>
    <#on "Figure">
<figure>
<div class="wide"><table>
<tr><td></td><#list block.labels as label><th><@prose label/></th></#list></tr>
      <#list block.rows as row>
<tr><th><@prose block.labels[row?index]/></th><#list row as picture><td><@draw picture/></td></#list></tr>
      </#list>
</table></div>
<figcaption><@prose block.caption/></figcaption>
</figure>
  </#switch>
</#list>
</main>
</body>
</html>
