<#-- What the pages of runs, sweeps and fits share. -->
<#macro chart name svg>
    <figure class="chart" data-name="${name}" aria-label="Chart of ${name}">${svg?no_esc}</figure>
</#macro>
<#macro notes sentences>
  <#list sentences as sentence>
  <p class="note thinned">${sentence}</p>
  </#list>
</#macro>
<#macro rows table>
  <div class="scroll"><table>
    <#list table as row>
    <tr><#list row as cell><#if row?is_first><th>${cell}</th><#else><td>${cell}</td></#if></#list></tr>
    </#list>
  </table></div>
</#macro>
<#macro parts sections>
<#list sections as section>
<section>
  <h2>${section.heading}</h2>
  <#if section.note != ""><p class="note">${section.note}</p></#if>
  <div class="charts">
    <#list section.charts as name, svg><@chart name svg/></#list>
  </div>
  <#if section.table?has_content><@rows section.table/></#if>
</section>
</#list>
</#macro>
<#-- The scripts are joined into one module, in the order in which they run. -->
<#macro page kind success scripts>
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>${title} · Pleat</title>
<style>
<#include "page.css" parse=false>
</style>
</head>
<body>
<header>
  <div>
    <p class="kicker">Pleat ${kind} · <#if failure == ""><span class="good">${success}</span><#else><span class="bad">stopped</span></#if></p>
    <h1>${title}</h1>
    <p class="description">${description}</p>
  </div>
  <dl class="highlights">
    <#list highlights as name, value>
    <div><dt>${name}</dt><dd>${value}</dd></div>
    </#list>
  </dl>
</header>
<#nested>
<section id="repeat">
  <h2>To repeat this ${kind}</h2>
  <pre class="command">${command}</pre>
  <div class="details">
    <#list details as heading, facts>
    <div><h3>${heading}</h3><dl><#list facts as name, value><dt>${name}</dt><dd>${value}</dd></#list></dl></div>
    </#list>
  </div>
  <#list files as name, text>
  <details<#if name?is_first> open</#if>><summary>${name}</summary><pre>
${text}</pre></details>
  </#list>
</section>
<script id="frames" type="application/json">${(frames!"")?no_esc}</script>
<script type="module">
<#if look??>const LOOK = ${look?no_esc};</#if>
<#list scripts?word_list as name><#include name + ".js" parse=false></#list>
</script>
</body>
</html>
</#macro>
