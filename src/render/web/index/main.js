for (const row of JSON.parse(document.getElementById("rows")?.textContent ?? "")) {
    const link = document.body.appendChild(document.createElement("p")).appendChild(document.createElement("a"));
    link.href = row.file.split("/").map(encodeURIComponent).join("/");
    link.textContent = `${row.class}.${row.signature}`;
}
