<#macro chart name svg>
    <figure class="chart" data-name="${name}" aria-label="Chart of ${name}">${svg?no_esc}</figure>
</#macro>
<#macro notes sentences>
  <#list sentences as sentence>
  <p class="note thinned">${sentence}</p>
  </#list>
</#macro>
<#macro viewer id name>
    <figure class="viewer" id="${id}" data-name="${id}">
      <div class="tools">
        <h3>${name}</h3>
        <label>Colour <select class="colour"></select></label>
        <#nested>
      </div>
      <div class="stage">
        <canvas tabindex="0" role="img" aria-label="${name}. The arrow keys turn it, plus and minus zoom, and 0 resets."></canvas>
        <div class="overlay"></div>
      </div>
      <div class="foot">
        <button data-view="top">Top</button><button data-view="oblique">Oblique</button><button data-view="front">Front</button>
        <output class="readout"></output>
      </div>
    </figure>
</#macro>
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>${title} · Pleat</title>
<style>
${style?no_esc}</style>
</head>
<body>
<header>
  <div>
    <p class="kicker">Pleat run · <#if failure == ""><span class="good">converged</span><#else><span class="bad">stopped</span></#if></p>
    <h1>${title}</h1>
    <p class="description">${description}</p>
  </div>
  <dl class="highlights">
    <#list highlights as name, value>
    <div><dt>${name}</dt><dd>${value}</dd></div>
    </#list>
  </dl>
</header>
<#if failure != "">
<p class="failure" role="alert"><strong>This run stopped early:</strong> ${failure}.
  <#if frames == "">No step converged.<#else>The page shows the steps that did converge.</#if></p>
</#if>
<#if frames != "">
<section id="shapes">
  <noscript><p class="note">The 3D views need JavaScript.</p></noscript>
  <div class="viewers">
    <@viewer id="sheet" name="Deformed sheet">
        <label>Range <select class="range">
          <option value="step">this step</option><option value="all">all steps</option><option value="trimmed">no peaks</option>
        </select></label>
        <label title="Multiplies the displacement">Scale <input class="scale" type="number" step="any" min="0"></label>
    </@viewer>
    <@viewer id="pattern" name="Folded pattern">
        <label><input class="creases" type="checkbox"> Mountains and valleys</label>
    </@viewer>
  </div>
  <div class="steps">
    <button id="play">Play</button><input id="step" type="range" min="0" aria-label="Step"><output id="label"></output>
  </div>
  <p class="note">Drag to turn, and with Shift to move. To zoom, pinch, or click a view and scroll. The arrow keys, +, − and 0 work too.</p>
  <@notes frameNotes/>
</section>
</#if>
<#list curves>
<section id="curves">
  <h2>Along the path</h2>
  <p class="note">The lines pass through the solver's steps. Dots mark the reported values.</p>
  <div class="charts">
    <#items as name, svg><@chart name svg/></#items>
  </div>
  <@notes historyNotes/>
</section>
</#list>
<#list table>
<section id="results">
  <h2>Results</h2>
  <div class="scroll"><table>
    <#items as row>
    <tr><#list row as cell><#if row?is_first><th>${cell}</th><#else><td>${cell}</td></#if></#list></tr>
    </#items>
  </table></div>
</section>
</#list>
<#list newton>
<section id="newton">
  <h2>Newton's method</h2>
  <p class="note">The steps that were accepted. A factorisation is kept for as long as the corrections shrink fast.</p>
  <div class="charts">
    <#items as name, svg><@chart name svg/></#items>
  </div>
</section>
</#list>
<section id="repeat">
  <h2>To repeat this run</h2>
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
<script id="frames" type="application/json">${frames?no_esc}</script>
<script type="module">
${script?no_esc}</script>
</body>
</html>
