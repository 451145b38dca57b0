<#include "frame.ftlh">
<@page kind=kind success="done">
<#list warnings as warning>
<p class="failure" role="alert">${warning}</p>
</#list>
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
</@page>
