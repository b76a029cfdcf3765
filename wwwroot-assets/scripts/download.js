// @ts-check

/**
 * @param {string} fileName
 * @param {BlobPart} content
 * @returns {void}
 */
export function download(fileName, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    content instanceof Blob ? content : new Blob([content], { type: "application/octet-stream" }),
  );
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
