// @ts-check
// Answers `widgets/rerun.py`, which asks again until no dialog is open.

/** @param {{setTriggerValue: (name: string, value: unknown) => void}} component */
export default function reportNoDialog({ setTriggerValue }) {
  if (!document.querySelector('[data-testid="stDialog"]')) setTriggerValue("closed", true);
}
