<#include "frame.ftlh">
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
<@page kind=kind success="converged" scripts="markup data colours camera scenes raster vector gestures save viewer vibration shapes page">
<#if failure != "">
<p class="failure" role="alert"><strong>This ${kind} stopped early:</strong> ${failure}.
  <#if frames == "">No step converged.<#else>The page shows the steps that did converge.</#if></p>
</#if>
<#list warnings as warning>
<p class="failure" role="alert"><strong>Warning:</strong> ${warning}.</p>
</#list>
<div class="wide"><@parts sections/></div>
<#if frames != "">
<section id="shapes">
  <noscript><p class="note">The 3D views need JavaScript.</p></noscript>
  <div class="viewers">
    <@viewer id="sheet" name="Deformed shape">
        <label>Range <select class="range">
          <option value="step">this step</option><option value="all">all steps</option><option value="trimmed">no peaks</option>
        </select></label>
        <label title="Animates a mode of vibration">Mode <select class="vibration"></select></label>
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
<#if table?has_content>
<section id="results">
  <h2>Results</h2>
  <@rows table/>
</section>
</#if>
<#list newton>
<section id="newton">
  <h2>Newton's method</h2>
  <p class="note">The steps that were accepted. A factorisation is kept for as long as the corrections shrink fast.</p>
  <div class="charts">
    <#items as name, svg><@chart name svg/></#items>
  </div>
</section>
</#list>
</@page>
